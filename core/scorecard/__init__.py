"""What a scorecard gives before there are prices: a ranking."""
