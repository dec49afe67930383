"""A run of an algorithm: the inputs that it takes from the project, its parameters, its log and its drafts."""
