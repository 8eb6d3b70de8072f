"""From a plan to action: choosing an award, the orders to send, and planning again."""
