"""The one declaration of every sheet, column and setting."""
