"""The EU's border charge on carbon (CBAM): its tables, and what an import owes."""
