namespace GtFep.Theory

open System

/// Argument checks. Each error names the argument, the value received and the range allowed.
[<RequireQualifiedAccess>]
module internal Require =

    let notNull (name: string) (value: obj) : unit =
        if isNull value then
            nullArg name

    let finite (name: string) (value: float) : unit =
        if not (Double.IsFinite value) then
            invalidArg name $"{name} must be a finite number, but is %g{value}."

    let positive (name: string) (value: float) : unit =
        if not (Double.IsFinite value && value > 0.0) then
            invalidArg name $"{name} must be finite and above 0, but is %g{value}."

    let nonNegative (name: string) (value: float) : unit =
        if not (Double.IsFinite value && value >= 0.0) then
            invalidArg name $"{name} must be finite and at least 0, but is %g{value}."

    let between (name: string) (low: int) (high: int) (value: int) : unit =
        if value < low || value > high then
            invalidArg name $"{name} must be from {low} to {high}, but is {value}."

    let atLeast (name: string) (low: int) (value: int) : unit =
        if value < low then
            invalidArg name $"{name} must be at least {low}, but is {value}."

    let allFinite (name: string) (values: float[]) : unit =
        notNull name values

        for i in 0 .. values.Length - 1 do
            if not (Double.IsFinite values[i]) then
                finite $"{name}[{i}]" values[i]

    let length (name: string) (expected: int) (actual: int) : unit =
        if expected <> actual then
            invalidArg name $"{name} must have {expected} entries, but has {actual}."
