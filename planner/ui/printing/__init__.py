"""The plan on paper: an `Order` is composed into a `Booklet` of pages, which goes to a PDF, a printer or a picture."""
