namespace GtFep.Theory

open System.Collections.Generic

/// The memory of tables that nobody needs any more.
[<Sealed>]
type internal SpareTables() =
    /// By the number of places in a table. The last to come in is the likeliest to be in the cache still.
    let spare = Array.init (Places.Count + 1) (fun _ -> Stack<float[]>())

    /// A table whose cells are yet to be written.
    member _.Take(window: Window) : FilterTable =
        let fitting = spare[window.Limit - window.First]

        if fitting.Count > 0 then
            {
                Window = window
                Cells = fitting.Pop()
            }
        else
            FilterTable.blank window

    member _.Give(table: FilterTable) : unit =
        if not table.IsEmpty then
            spare[table.Window.Limit - table.Window.First].Push table.Cells
