using System.Runtime.InteropServices;

namespace GtFep.Experiments.Games;

/// <summary>
/// Allocates a game's table. Getting fresh memory from the system in small pages takes several times as long as any
/// transform of it, so on Linux a large table asks for huge ones, as NumPy's arrays do.
/// </summary>
internal static class LargeTable
{
    private const int HugePageBytes = 1 << 21;
    private const int LeastLength = 1 << 20;
    private const int AdviseHugePages = 14;

    /// <summary>The entries are yet to be written.</summary>
    public static double[] Allocate(int length)
    {
        var table = GC.AllocateUninitializedArray<double>(length);
        if (length >= LeastLength && OperatingSystem.IsLinux())
        {
            using var pin = new PinnedGCHandle<double[]>(table);
            var start = Marshal.UnsafeAddrOfPinnedArrayElement(table, 0);
            var skipped = -start & (HugePageBytes - 1);
            var wholePages = (((nint)length * sizeof(double)) - skipped) & -HugePageBytes;
            // It is only advice, and where it is refused the table works as before.
            _ = Advise(start + skipped, wholePages, AdviseHugePages);
        }

        return table;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nint start, nint length, int advice);
}
