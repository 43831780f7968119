"""What the server and its workers share: settings, logs, metrics and the form of a refusal."""
