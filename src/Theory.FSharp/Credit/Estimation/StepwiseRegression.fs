namespace GtFep.Theory

open System
open System.Collections.Generic

/// Least squares to which columns are added and from which they are removed one at a time, each in K² operations.
/// Columns are seen only through their inner products with each other and with the target.
[<Sealed>]
type internal StepwiseRegression<'Column>(capacity: int, inner: 'Column -> 'Column -> float, onTarget: 'Column -> float)
    =
    let columns = List<'Column>()
    let coefficients = Array.zeroCreate<float> capacity
    // The inverse of the columns' Gram matrix.
    let inverse = Array.init capacity (fun _ -> Array.zeroCreate<float> capacity)

    let addMultiple (scale: float) (source: float[]) (target: float[]) =
        Sums.addMultiple (min source.Length target.Length) scale source target

    /// The column's projection on the others, its squared distance from them, and its product with the residual.
    let project (column: 'Column) =
        let projection = Array.zeroCreate<float> columns.Count
        let products = Array.init columns.Count (fun k -> inner column columns[k])
        let length = inner column column
        let mutable distance = length
        let mutable product = onTarget column

        for k in 0 .. columns.Count - 1 do
            addMultiple products[k] inverse[k] projection

        for k in 0 .. columns.Count - 1 do
            distance <- distance - products[k] * projection[k]
            product <- product - products[k] * coefficients[k]

        projection,
        (if distance > 1e-6 * (length + 1.0) then
             distance
         else
             infinity),
        product

    member _.Columns: IReadOnlyList<'Column> = columns

    member _.Coefficient(index: int) : float = coefficients[index]

    /// By how much the column would lower the sum of squares; zero if the others span it.
    member _.Gain(column: 'Column) : float =
        let _, distance, product = project column
        product * product / distance

    /// Adds the column if there is room and it gains more than `least`.
    member _.TryAdd(column: 'Column, least: float) : bool =
        let projection, distance, product = project column
        let accepted = columns.Count < capacity && product * product / distance > least

        if accepted then
            let last = columns.Count
            let direction = Array.append projection [| -1.0 |]
            columns.Add column
            coefficients[last] <- 0.0
            Array.Clear inverse[last]
            addMultiple (-product / distance) direction coefficients

            for k in 0..last do
                inverse[k][last] <- 0.0
                addMultiple (direction[k] / distance) direction inverse[k]

        accepted

    /// Removes columns, the least useful first, while losing one costs less than `least`.
    member this.Prune(least: float) : unit =
        let cost (k: int) =
            coefficients[k] * coefficients[k] / inverse[k][k]

        if columns.Count > 0 then
            let last = columns.Count - 1
            let weakest = Seq.minBy cost (seq { 0..last })

            if cost weakest < least then
                let direction = inverse[weakest][..last]
                addMultiple (-coefficients[weakest] / direction[weakest]) direction coefficients

                for k in 0..last do
                    addMultiple (-direction[k] / direction[weakest]) direction inverse[k]
                    inverse[k][weakest] <- inverse[k][last]

                inverse[last].CopyTo(inverse[weakest], 0)
                coefficients[weakest] <- coefficients[last]
                columns[weakest] <- columns[last]
                columns.RemoveAt last
                this.Prune least
