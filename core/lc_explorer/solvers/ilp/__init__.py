"""Integer linear programs for the minimum, solved by CBC through python-mip."""
