using Timetabling.Benchmarks;

namespace Timetabling.Tests.Support;

/// <summary>What tests start from, and what they skip without.</summary>
internal static class Given
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static string Example(string name) => Path.Combine(BenchmarkData.Repository, "examples", name);

    /// <summary>One small week of courses, as LibreOffice saves it in each format.</summary>
    public static string Workbook(string name) => Path.Combine(BenchmarkData.Repository, "tests", "Formats", "Workbooks", name);

    public static void BenchmarkFiles() => That(BenchmarkData.IsPresent, BenchmarkData.Absence);

    /// <summary>The path of something that .ci/install provides.</summary>
    public static string Tool(string name)
    {
        var path = Path.Combine(BenchmarkData.Repository, "artifacts", "tools", name);
        That(Path.Exists(path), $"There is no {name} in artifacts/tools. Run .ci/install.");
        return path;
    }

    /// <summary>Skips the test unless something is at hand.</summary>
    public static void That(bool isPresent, string absence)
    {
        if (!isPresent)
        {
            // At its default verbosity, `dotnet test` shows diagnostics but not the reasons for skips.
            TestContext.Current.SendDiagnosticMessage(absence);
            Assert.Skip(absence);
        }
    }

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];
}
