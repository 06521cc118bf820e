"""Plan in, checked result out. No Qt. One folder for each question."""
