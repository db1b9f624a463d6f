namespace GtFep.Theory

/// Checks on arrays of rows.
[<RequireQualifiedAccess>]
module internal Shape =

    let require (name: string) (rows: int) (columns: int) (matrix: float[][]) : unit =
        Require.notNull name matrix
        Require.length name rows matrix.Length

        for row in 0 .. rows - 1 do
            Require.allFinite $"{name}[{row}]" matrix[row]
            Require.length $"{name}[{row}]" columns matrix[row].Length
