"""Building repeater graph states from three-qubit resource states, and what that costs."""
