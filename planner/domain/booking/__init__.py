"""The booking desk: what is asked, what is answered, and what is stored."""
