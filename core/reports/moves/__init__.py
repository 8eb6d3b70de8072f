"""What a move of the sliders did to the plan, and why it did no more."""
