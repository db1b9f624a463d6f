using GtFep.Experiments.Formats;

namespace GtFep.Tests.Reports;

public sealed class WordsTests
{
    [Theory]
    [InlineData(4.1337, 3.6912, 4.5762, "4.1 [3.7, 4.6]")]
    [InlineData(0.178312, 0.177104, 0.17952, "0.1783 [0.1771, 0.1795]")]
    [InlineData(0.5, 0.4004, 0.5996, "0.50 [0.40, 0.60]")]
    [InlineData(12345, 11456, 13234, "12300 [11500, 13200]")]
    [InlineData(0.4521, 0.0042, 0.9, "0.5 [0.004, 0.9]")]
    [InlineData(-0.0004, -0.81, 0.81, "-0.0004 [-0.8, 0.8]")]
    [InlineData(2.345e-11, 1.912e-11, 2.778e-11, "2.3e-11 [1.9e-11, 2.8e-11]")]
    [InlineData(1.23456, 1.23456, 1.23456, "1.235")]
    [InlineData(2, double.NaN, double.NaN, "2")]
    public void An_estimate_has_the_digits_that_its_interval_earns(double mean, double low, double high, string text) =>
        Assert.Equal(text, Words.Interval(mean, low, high));
}
