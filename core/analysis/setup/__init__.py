"""A few answers in place of tables: they give the risk and carbon settings something to act on."""
