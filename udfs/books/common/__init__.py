"""The inputs, sheets and steps of a run that several templates share."""
