using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Model.Scoring;
using Timetabling.Solver;
using Timetabling.Solver.Planning;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Support;
using static Timetabling.Tests.EndToEnd.Rig.Api;

namespace Timetabling.Tests.Services;

public sealed class SectionedTimetableTests : Stored
{
    [Fact]
    public async Task Sectioning_is_stored_kept_by_an_edit_and_compared()
    {
        var api = await Serve(Store.Sqlite);
        var stored = await Create(api, Chemistry.Sectioned);

        var edited = await Create(api, Chemistry.Placed, basedOn: stored.Name);
        var resectioned = await Create(api, Chemistry.Faulty, basedOn: stored.Name);

        var read = await api.Instances.GetTimetableAsync(new() { Name = edited.Name });
        Assert.Equal(Chemistry.Sectioned, read.Solution.ToTimetable(Chemistry.Week));
        var diff = await api.Instances.DiffTimetablesAsync(new() { Name = resectioned.Name, Earlier = stored.Name });
        Assert.Equal(
            ["ann 1 CHEM-A CHEM-B", "bob 1 CHEM-B ", "G 2 CHEM-B CHEM-A"],
            diff.SectionChanges.Select(change => $"{change.Student} {change.People} {change.Left} {string.Concat(change.Joined)}")
        );
    }

    [Fact]
    public async Task A_timetable_that_leaves_someone_without_a_section_is_published_only_on_purpose()
    {
        var api = await Serve(Store.Sqlite);
        var stored = await Create(api, Chemistry.Faulty);

        var refusal = await Served.Refused(
            StatusCode.FailedPrecondition,
            api.Instances.PublishTimetableAsync(new() { Name = stored.Name })
        );

        Assert.Contains("2 enrolments without a section", refusal.Status.Detail);
        var published = await api.Instances.PublishTimetableAsync(new() { Name = stored.Name, AllowUnplaced = true });
        Assert.NotNull(published.PublishTime);
    }

    [Fact]
    public async Task A_registration_system_sections_a_stored_timetable_over_HTTP()
    {
        await using var server = await Served.Start();
        var stored = await Create(server.Api, Chemistry.Placed);
        var body = $$"""{"source": {"instance": "{{stored.Instance}}", "mendTimetable": "{{stored.Name}}"}, "moves": 2000}""";

        using var http = new HttpClient();
        using var content = new StringContent(body, null, "application/json");
        var answer = await http.PostAsync($"{server.Ports.HttpUrl()}v1/{Science}:sectionStudents", content, Given.Cancellation);

        var response = V1.SectionStudentsResponse.Parser.ParseJson(await answer.Content.ReadAsStringAsync(Given.Cancellation));
        Assert.Equal((true, 0), (response.Solution.Score.Feasible, response.Clashes.Count));
        Assert.Equal(Chemistry.Sectioned, response.Solution.ToTimetable(Chemistry.Week));
    }

    /// <summary>With CHEM-A closed, Ann must take the lab that overlaps WEB, and that has too few places for everyone.</summary>
    [Fact]
    public async Task Sectioning_says_who_has_no_place_and_who_has_a_clash()
    {
        var api = await Serve(Store.Sqlite);
        var week = Chemistry.Week.With(Chemistry.LabA, lab => lab with { Limit = 0 });
        week = week.With(Chemistry.LabB, lab => lab with { Students = [0] });
        var request = new V1.SectionStudentsRequest
        {
            Parent = Science,
            Source = new() { Problem = week.ToMessage() },
            Moves = 2000,
        };
        Assert.Equal("placements", await Served.BadField(api.Construction.SectionStudentsAsync(request)));
        request.Placements.Add(Chemistry.Placed.ToMessages(week));

        var response = await api.Construction.SectionStudentsAsync(request);

        Assert.Equal((false, 3), (response.Solution.Score.Feasible, response.Solution.Unsectioned.Sum(left => left.People)));
        Assert.Equal(["ann CHEM-B WEB"], response.Clashes.Select(clash => $"{clash.Student} {string.Join(' ', clash.Events)}"));
    }

    [Fact]
    public async Task Mending_in_a_run_leaves_everyone_in_their_sections()
    {
        var api = await Serve(Store.Sqlite);

        // Nothing but mending would keep Ann in the lab that clashes.
        var published = Chemistry.Placed with { Sectioning = [new(0, 1, [2]), new(1, 1, [1]), new(2, 2, [1]), new(2, 2, [2])] };
        var stored = await Create(api, published);

        var run = await api.Start(new() { Name = stored.Instance }, new() { Moves = 5000 }, own =>
            own.Source.MendTimetable = stored.Name
        );

        var mended = await api.Instances.GetTimetableAsync(new() { Name = (await api.Await(run)).Timetable });
        Assert.Equal(published, mended.Solution.ToTimetable(Chemistry.Week));
    }

    [Fact]
    public async Task A_run_with_too_few_places_finishes_and_says_who_has_none()
    {
        var api = await Serve(Store.Sqlite);
        var week = Chemistry.Week.With(Chemistry.LabA, lab => lab with { Limit = 1 });

        var run = await api.Await(await api.Start(await api.Import(week), new() { Moves = 5000 }));

        var solution = (await api.Instances.GetTimetableAsync(new() { Name = run.Timetable })).Solution;
        Assert.Equal((false, 0, 2), (solution.Score.Feasible, solution.Score.Unplaced, solution.Score.Unsectioned));
        Assert.Equal("CHEM", Assert.Single(solution.Unsectioned).Course);
    }

    /// <summary>The portal makes a move in this way. Clashes are hard here, so those in a section can stand in its way.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_suggested_move_keeps_the_rules_with_everyone_left_in_their_sections(bool isComplete)
    {
        var api = await Serve(Store.Sqlite);
        var example = Timetabling.Formats.Instance.Read(Given.Example("university"), new()).Problem;
        var week = (CourseProblem)example with { Weights = ((CourseProblem)example).Weights with { StudentClash = null } };
        var solved = new Timetabler(week).Solve(new(new Budget(Moves: 5000)), threads: 1).Timetable;
        var timetable = isComplete ? solved : solved with { Sectioning = solved.Sectioning[1..] };
        var stored = await Create(api, timetable, week: week);

        var changes = new List<(long Hard, long Cost, long Said)>();
        foreach (var held in week.Events)
        {
            var answer = await api.Instances.SuggestPlacementsAsync(new() { Name = stored.Name, Event = held.Id });
            foreach (var free in answer.Suggestions.Where(one => one.Obstacle == ""))
            {
                var places = free.Reseated.Append(free.Placement).UnionBy(stored.Solution.Placements, at => at.Event).ToList();
                var score = Scorer.Score(week, places.ToModel(week) with { Sectioning = timetable.Sectioning });
                changes.Add((score.Hard, score.Soft - stored.Solution.Score.Soft, free.CostChange));
            }
        }

        Assert.True(changes.Count > week.Events.Length);
        Assert.All(changes, change => Assert.Equal(0, change.Hard));

        // Those without a section are counted where the solver would put them, so only a complete timetable's costs are exact.
        Assert.True(!isComplete || changes.TrueForAll(change => change.Cost == change.Said));
    }

    [Theory]
    [InlineData(V1.Method.Composite)]
    [InlineData(V1.Method.Genetic)]
    public async Task A_method_that_cannot_run_is_refused_when_the_run_is_asked_for(V1.Method method)
    {
        var api = await Serve(Store.Sqlite);

        var start = api.Start(await api.Import(Chemistry.Week), new() { Search = new() { Method = method } });

        Assert.Equal("run.settings.search.method", await Served.BadField(start));
        Assert.Empty((await api.Pipeline.ListRunsAsync(new() { Parent = Science })).Runs);
    }

    internal static async Task<V1.Timetable> Create(Api api, Timetable timetable, string basedOn = "", Problem? week = null) =>
        await api.Instances.CreateTimetableAsync(
            new()
            {
                Parent = Science,
                Instance = (await api.Import(week ??= Chemistry.Week)).Name,
                Placements = { timetable.ToMessages(week) },
                Sectioning = { timetable.Sectioning.ToMessages(week) },
                BasedOn = basedOn,
            }
        );
}
