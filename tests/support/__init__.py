"""What tests share: small designs, parts of machines on their own, and independent judges."""
