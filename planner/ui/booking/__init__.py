"""The Booking page: can we take it, and when?"""
