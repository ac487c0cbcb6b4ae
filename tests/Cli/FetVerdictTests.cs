using Timetabling.Benchmarks;
using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>FET itself judges our timetables for some of the universities' files that come with it.</summary>
public sealed class FetVerdictTests : IDisposable
{
    // FET goes on for ever on a lock that breaks a constraint. A sound file takes a second.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Algeria/Mechanical-Batna_Univ/ET2012-2013-S2.fet")]
    [InlineData("Algeria/Mechanical-Batna_Univ/EXAM-2013-2014-S1.fet")]
    [InlineData("Iran/Sharif-University/Sharif.fet")]
    public async Task FET_accepts_our_locked_file_and_the_problem_survives_the_contract(string name)
    {
        Given.That(FetProgram.IsPresent, FetProgram.Absence);
        var input = Path.Combine(FetProgram.Examples, name);

        var solved = Run.Timetable("solve", input, "--moves", "60000", "--islands", "1", "--output", scratch["locked.fet"]);

        Assert.True(solved.ExitCode == 0, solved.Out + solved.Error);
        Assert.NotNull(await FetProgram.Generate(scratch["locked.fet"], Patience));
        var instance = Instance.Read(input, new ReadOptions());
        Assert.True(Scorer.Score(instance.Problem.ToMessage().ToModel(), instance.ReadTimetable(scratch["locked.fet"])).Feasible);
    }
}
