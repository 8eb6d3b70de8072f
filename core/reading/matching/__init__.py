"""Which of the buyer's items each line of a bid is for."""
