"""The Shortage half of the outlook: where hours are lacking, and the jobs behind them."""
