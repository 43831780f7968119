"""The values that a grammar's attribute expressions compute from a left parse."""
