"""The economy of many members together: few sections, pieces in hand, and cutting from stock bars."""
