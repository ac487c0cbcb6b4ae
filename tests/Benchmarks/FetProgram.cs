using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Timetabling.Benchmarks;

/// <summary>Debian's build of FET, and the example files that come with it.</summary>
internal static partial class FetProgram
{
    public const string Examples = "/usr/share/doc/fet-data/examples/FET-5-official";
    public const string Absence = "FET is not installed. Run .ci/install.";

    private const string Program = "/usr/bin/fet-cl";

    public static bool IsPresent => File.Exists(Program) && Directory.Exists(Examples);

    /// <summary>
    /// Has it timetable a file, which for a locked one is to check it. Gives how many soft constraints its report says are
    /// broken, or null if it has no timetable in time.
    /// </summary>
    /// <remarks>It ignores its own time limit on a lock that breaks a constraint, and exits with 0 even when it fails.</remarks>
    public static async Task<int?> Generate(string file, TimeSpan patience)
    {
        var folder = Directory.CreateTempSubdirectory("fet");
        try
        {
            string[] arguments = [$"--inputfile={file}", $"--outputdir={folder.FullName}", "--htmllevel=0"];
            using var fet = Process.Start(new ProcessStartInfo(Program, arguments) { RedirectStandardOutput = true })!;
            using var timer = new CancellationTokenSource(patience);
            using var stop = timer.Token.Register(fet.Kill);
            if (!(await fet.StandardOutput.ReadToEndAsync()).Contains("Simulation successful", StringComparison.Ordinal))
            {
                return null;
            }

            var report = folder.EnumerateFiles("*soft_conflicts.txt", SearchOption.AllDirectories).Single();
            var broken = BrokenCount().Match(await File.ReadAllTextAsync(report.FullName));
            return int.Parse(broken.Groups[1].Value, CultureInfo.InvariantCulture);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [GeneratedRegex("Number of broken soft constraints: ([0-9]+)")]
    private static partial Regex BrokenCount();
}
