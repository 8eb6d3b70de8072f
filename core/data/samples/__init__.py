"""The cases that come with Greensource."""
