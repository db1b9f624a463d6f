namespace GtFep.Theory

/// Counting and listing subsets.
[<RequireQualifiedAccess>]
module internal Counting =

    /// C(n, k); exact while it is below 2^53 / n, and infinite past the range of a double.
    let choose (n: int) (k: int) : float =
        let mutable count = if k < 0 || k > n then 0.0 else 1.0

        for i in 1 .. min k (n - k) do
            count <- count * float (n - i + 1) / float i

        count

    /// The subsets of `members` that have `size` elements, in dictionary order.
    let subsets (size: int) (members: int[]) : seq<Coalition> =
        let extend (partial: seq<Coalition * int>) (missing: int) =
            seq {
                for chosen, from in partial do
                    for place in from .. members.Length - missing do
                        chosen.With members[place], place + 1
            }

        List.fold extend (Seq.singleton (Coalition.Empty, 0)) [ size .. -1 .. 1 ]
        |> Seq.map fst
