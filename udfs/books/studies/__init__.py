"""The five studies. Each folder's ``STUDY`` is a template with its values, presses and more sheets."""
