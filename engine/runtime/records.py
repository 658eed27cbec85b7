"""Typed records for compiled kernels.

A kernel works on numpy's structured arrays. A `KernelRecord` class declares the fields of one such array, so that
a reader and mypy know them. The class itself is never instantiated: its values are numpy's own.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Generic, Self, TypeVar, cast, overload

import numpy as np

Int32 = Annotated[int, np.int32]  # for millimetres and positions in tables. A plain `int` field has 64 bits
_NUMPY_TYPES: dict[object, type] = {int: np.int64, float: np.float64, Int32: np.int32, bool: np.bool_}

Row = TypeVar("Row", bound="KernelRecord")


class Table(Generic[Row]):
    """The type of a structured array of records. An index gives a record, and a field's name gives its column."""

    if TYPE_CHECKING:

        @overload
        def __getitem__(self, index: int | tuple[int, int]) -> Row: ...
        @overload
        def __getitem__(self, index: slice | np.ndarray | tuple[Any, slice] | tuple[slice, int]) -> "Table[Row]": ...
        @overload
        def __getitem__(self, index: str | list[str]) -> np.ndarray: ...
        def __getitem__(self, index: Any) -> Any: ...
        def __setitem__(self, index: Any, value: Any) -> None: ...
        def __len__(self) -> int: ...
        def __iter__(self) -> Iterator[Row]: ...
        def copy(self) -> "Table[Row]": ...
        def take(self, indexes: Any, axis: int = 0) -> "Table[Row]": ...


class KernelRecord:
    """Derive from this, and annotate each field as `int`, `Int32`, `float` or `bool`.

    Kernels write `space.x1`. Plain Python writes `space["x1"]`, as numpy requires.
    """

    dtype: ClassVar[np.dtype]

    def __init_subclass__(cls) -> None:
        fields = [(name, np.dtype(_NUMPY_TYPES[kind])) for name, kind in cls.__annotations__.items()]
        fields.sort(key=lambda field: -field[1].itemsize)  # the widest first, so that no room is lost to padding
        cls.dtype = np.dtype(fields, align=True)

    @classmethod
    def one(cls, **values: object) -> Self:
        """A single record. Fields that are not given are zero."""
        names = cls.dtype.names or ()
        assert values.keys() <= set(names), f"{cls.__name__} lacks a field"
        row = tuple(values.get(name, 0) for name in names)
        return np.array([row], cls.dtype)[0]

    @classmethod
    def zeros(cls, *shape: int) -> Table[Self]:
        return cast("Table[Self]", np.zeros(shape, cls.dtype))

    @classmethod
    def empty(cls, *shape: int) -> Table[Self]:
        """Not cleared: for a kernel that writes each record before it reads it."""
        return cast("Table[Self]", np.empty(shape, cls.dtype))

    @classmethod
    def from_rows(cls, names: str, rows: Sequence[tuple]) -> Table[Self]:
        """`names` lists the fields that the rows hold, with spaces between. The others are zero."""
        table = cls.zeros(len(rows))
        if rows:
            table[names.split()] = rows
        return table

    if TYPE_CHECKING:

        def __getitem__(self, field: str | list[str]) -> Any: ...
        def __setitem__(self, field: str, value: object) -> None: ...
