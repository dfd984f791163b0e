"""What the codes share for the rules on bars and ties."""
