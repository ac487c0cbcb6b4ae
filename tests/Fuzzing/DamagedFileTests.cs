using System.Globalization;
using Timetabling.Cli;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Fuzzing;

/// <summary>
/// Any file gives a result or an error that says where it is. Allocation stands for both memory and time, so that no
/// test reads the clock.
/// </summary>
public sealed class DamagedFileTests : IDisposable
{
    private const long MostBytes = 400 << 20;

    private static readonly int Rounds = Setting("TIMETABLE_FUZZ_ROUNDS") ?? 100;

    private readonly Scratch scratch = new();
    private readonly Damage damage = new(new Random(Setting("TIMETABLE_FUZZ_SEED") ?? 1));

    public static TheoryData<string> Inputs => [.. Samples.Inputs];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Inputs))]
    public void A_damaged_problem_is_refused_or_solved_and_written(string input)
    {
        string[] outputs =
        [
            "out.csv",
            "out.html",
            "out.xlsx",
            .. input is "exams" or "p.exam" ? ["out.ics"] : Array.Empty<string>(),
        ];
        Fuzz(Samples.Write(scratch, input), () => Solve(input, "--output", scratch[damage.Any(outputs)]));
    }

    [Theory]
    [InlineData("exams", "old.csv")]
    [InlineData("exams", "old.xlsx")]
    [InlineData("courses", "old.csv")]
    [InlineData("university", "old.csv")]
    [InlineData("p.stu", "old.sol")]
    [InlineData("p.exam", "old.sol")]
    [InlineData("p.exam", "old.csv")]
    [InlineData("p.tim", "old.sol")]
    [InlineData("p.ctt", "old.sol")]
    [InlineData("p.xml", "old.xml")]
    [InlineData("p.fet", "old.fet")]
    public void A_damaged_timetable_is_refused_or_explained_and_mended(string input, string timetable)
    {
        Samples.Write(scratch, input);
        Assert.Equal(0, Solve(input, "--output", scratch[timetable]).ExitCode);
        Fuzz([scratch[timetable]], () =>
            damage.Any([true, false])
                ? Run.Timetable("check", scratch[input], scratch[timetable], "--explain")
                : Solve(input, "--from", scratch[timetable])
        );
    }

    [Fact]
    public void A_damaged_case_is_refused_or_started_from()
    {
        Samples.Write(scratch, "exams");
        Assert.Equal(0, Solve("exams", "--cases", scratch["cases"], "--retain", "old").ExitCode);
        Fuzz(Directory.GetFiles(scratch["cases"]), () => Solve("exams", "--cases", scratch["cases"]));
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>What is wrong with how a command took a file, if anything.</summary>
    private static string? FaultOf(Func<Run> command, string[] places, ref int refused)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            var run = command();
            var bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            var isRefused = run.ExitCode == ExitCode.BadInput;
            refused += isRefused ? 1 : 0;
            return bytes > MostBytes ? $"It allocated {bytes >> 20} MB."
                : (run.Out + run.Error).Any(c => c is '\0' or '\u001b') ? "It printed a control character."
                : isRefused && !places.Any(run.Error.Contains) ? $"It names no place: {run.Error}"
                : null;
        }
        catch (Exception e)
        {
            return e.ToString();
        }
    }

    private Run Solve(string input, params string[] options) =>
        Run.Timetable([
            "solve",
            scratch[input],
            "--moves",
            "2000",
            "--threads",
            "1",
            .. input == "p.stu" ? ["--periods", "3"] : Array.Empty<string>(),
            .. options,
        ]);

    private void Fuzz(string[] files, Func<Run> command)
    {
        var (faults, refused) = (new List<string>(), 0);
        string[] places = [scratch.Folder, "Case old", .. files.Select(file => Path.GetFileName(file))];
        for (var round = 0; round < Rounds; round++)
        {
            var file = damage.Any(files);
            var sound = File.ReadAllBytes(file);
            damage.To(file);
            if (FaultOf(command, places, ref refused) is { } fault)
            {
                var kept = Path.Combine(Directory.CreateTempSubdirectory("fuzzed").FullName, Path.GetFileName(file));
                File.Copy(file, kept);
                faults.Add($"{kept}: {fault}");
            }

            File.WriteAllBytes(file, sound);
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults));
        Assert.InRange(refused, 1, Rounds - 1);
    }
}
