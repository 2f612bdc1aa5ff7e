"""What is sent to the other party: a payout's notice, and a workbook that reaches its amount."""
