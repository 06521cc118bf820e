"""What holds the window together: its pages, menus, theme, remembered layout and safety net."""
