"""What a name suggests. It is shown to the buyer, who may say otherwise."""
