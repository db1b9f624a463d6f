// Loads the libraries and their dependencies from the tool's output. Run `dotnet build` first.
#I "../src/Cli/bin/Debug/net10.0"
#r "Fractions.dll"
#r "FsCheck.dll"
#r "MathNet.Numerics.dll"
#r "System.Numerics.Tensors.dll"
#r "GtFep.Theory.dll"
#r "GtFep.Claims.dll"
