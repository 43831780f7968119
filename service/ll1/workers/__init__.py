"""The processes that do the work: their queue, their deadlines and their memory."""
