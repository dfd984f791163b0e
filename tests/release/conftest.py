from tests.excel.conftest import calc, calc_home, udf

__all__ = ["calc", "calc_home", "udf"]
