"""Precedence constraint posting on a temporal network, after ESTA+ (Evers, chapter 4)."""
