"""Tables that are only written: what the pages of the window show, for a spreadsheet."""
