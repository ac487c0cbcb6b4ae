using System.Text.Json.Nodes;
using Timetabling.Benchmarks;
using Timetabling.Cli;
using Timetabling.Cli.Output;

namespace Timetabling.Tests.Support;

/// <summary>A temporary folder for one test's files.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("timetabling").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

/// <summary>One run of the timetable command, in this process.</summary>
internal sealed record Run(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public static Run Timetable(params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        var code = CommandLine.Run(args, new Terminal(output, TextWriter.Synchronized(error), IsLive: false));
        return new Run(code, output.ToString(), error.ToString());
    }
}

internal static class Given
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static string Example(string name) => Path.Combine(BenchmarkData.Repository, "examples", name);

    public static void BenchmarkFiles()
    {
        if (!BenchmarkData.IsPresent)
        {
            // At its default verbosity, `dotnet test` shows diagnostics but not the reasons for skips.
            TestContext.Current.SendDiagnosticMessage(BenchmarkData.Absence);
            Assert.Skip(BenchmarkData.Absence);
        }
    }

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];
}
