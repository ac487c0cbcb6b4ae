using Google.Protobuf;
using Microsoft.Data.Sqlite;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Workers;
using Timetabling.Model;
using Timetabling.Solver.Planning;
using Timetabling.Tests.Support;
using State = Timetabling.V1.Run.Types.State;

namespace Timetabling.Tests.Services;

/// <summary>Release 1.0.0 priced travel only between successive periods, so a run that it stored may claim too little.</summary>
public sealed class EarlierScoringTests : IDisposable
{
    /// <summary>One student's two classes, 70 minutes apart, in buildings that are 120 minutes apart.</summary>
    private static readonly CourseProblem FarApart = Small.Courses("a", "a") with
    {
        Periods = [.. ((int[])[9, 10, 11]).Select(hour => new Period(0, new TimeOnly(hour, 0), 50))],
        Rooms = [new Room("R0", 1) { Building = "North" }, new Room("R1", 1) { Building = "South" }],
        Journeys = [new("North", "South", 120, 120)],
        Weights = new CourseWeights { Travel = 4 },
    };

    private readonly Scratch data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData(true, State.Succeeded, 4)]
    [InlineData(false, State.Failed, 0)]
    public async Task Only_a_run_from_then_is_forgiven_for_it(bool isFromThen, State state, long cost)
    {
        string[] settings = [$"Database:Folder={data.Folder}", "Pipeline:Tries=1", "Logging:LogLevel:Default=None"];
        V1.Run run;
        await using (var before = await Served.Start(settings, Served.Without<SliceWorker>))
        {
            // A penalty on every period keeps the first timetable from being perfect, which would end the run.
            var costly = FarApart with { Periods = [.. FarApart.Periods.Select(period => period with { Penalty = 1 })] };
            run = await before.Api.Start(await before.Api.Import(costly), new() { Moves = 1000, Islands = 1 });
            await before.Api.Await(run, latest => latest.Stage == V1.Stage.Improve);
        }

        ClaimAFreeJourney(isFromThen);
        await using var after = await Served.Start(settings);
        run = await after.Api.Await(run);

        Assert.Equal((state, cost + 2), (run.State, run.Best.Cost));
        Assert.Equal(isFromThen, run.Notes.Any(note => note.Contains("priced travel")));
        Assert.Equal(isFromThen, run.Timetable != "");
    }

    [Theory]
    [InlineData(Method.Composite)]
    [InlineData(Method.Genetic)]
    internal void A_slice_from_then_is_worked_though_its_method_can_no_longer_run_on_the_week(Method method)
    {
        var stale = new Candidate(FarApart.In((0, 0), (2, 1)), new(Unplaced: 0, Cost: 0));
        var slice = new Slice(new Island(stale, stale), new Search(method), From: 0.5, To: 0.6, Moves: 100, Seed: 1, Time: null);

        var current = new PreparedProblem(FarApart).Work(slice, Given.Cancellation).Island.Current;

        Assert.True(Verdict.On(FarApart, current).Feasible);
    }

    /// <summary>Makes the stored plan's best timetable one with the journey in it, at the cost of its periods alone.</summary>
    private void ClaimAFreeJourney(bool isFromThen)
    {
        using var database = new SqliteConnection($"Data Source={data["pipeline.db"]};Pooling=False");
        database.Open();
        using var read = new SqliteCommand("SELECT checkpoint FROM runs", database);
        var checkpoint = V1.Checkpoint.Parser.ParseFrom((byte[])read.ExecuteScalar()!);
        checkpoint.Best = new Candidate(FarApart.In((0, 0), (2, 1)), new(Unplaced: 0, Cost: 2)).ToMessage();
        checkpoint.ScoringVersion = isFromThen ? 0 : checkpoint.ScoringVersion;

        using var write = new SqliteCommand("UPDATE runs SET checkpoint = @checkpoint", database);
        write.Parameters.AddWithValue("checkpoint", checkpoint.ToByteArray());
        write.ExecuteNonQuery();
    }
}
