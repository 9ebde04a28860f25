"""The checks of a run, its verdict, and shortening the step until they hold."""
