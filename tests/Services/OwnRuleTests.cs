using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Support;
using static Timetabling.Tests.Services.Served;

namespace Timetabling.Tests.Services;

/// <summary>A run whose source keeps exam E0 out of the second period, and pins E1 to the third.</summary>
public sealed class OwnRuleTests : Stored
{
    private static readonly ExamProblem Session = Small.Session("a", "b");
    private static readonly V1.Rule Bar = new UnavailablePeriods([0], [1]) { Source = "the dean" }.ToMessage(Session);
    private static readonly V1.Rule Pin = new PinnedPeriod(1, [2]).ToMessage(Session);

    [Fact]
    public async Task The_kinds_of_rule_are_listed_with_what_each_must_be_given()
    {
        var (api, _) = await Solve();

        var kinds = (await api.Instances.ListRuleKindsAsync(new() { Parent = Api.Science })).RuleKinds;

        Assert.Equal(RuleKinds.All.Select(kind => kind.Name), kinds.Select(kind => kind.Kind));
        var load = kinds.Single(kind => kind.Kind == "student_load");
        Assert.Equal(("at_most", true, false), (load.TableName, load.ForExams, load.ForCourses));
        Assert.Equal([("students", 0, false)], load.Subjects.Select(list => (list.Field, list.Least, list.HasMost)));
        Assert.Equal([("count", false), ("days", true)], load.Parameters.Select(number => (number.Key, number.HasDefaultValue)));
    }

    [Fact]
    public async Task A_forbidden_period_is_not_offered_unless_its_rule_is_left_aside()
    {
        var (api, solved) = await Solve();
        async Task<IList<V1.Suggestion>> Places(string e, params int[] ignored)
        {
            var request = new V1.SuggestPlacementsRequest { Name = solved.Name, Event = e, IgnoredRules = { ignored } };
            return (await api.Instances.SuggestPlacementsAsync(request)).Suggestions;
        }

        Assert.Equal([Bar, Pin], solved.Rules);
        Assert.Equal("Its rules keep it out (the dean).", (await Places("E0"))[1].Obstacle);
        Assert.Equal(1, (await Places("E1")).Count(place => place.Obstacle == ""));
        Assert.Equal(9, (await Places("E1", 1)).Count(place => place.Obstacle == ""));
        Assert.Equal("ignored_rules", await BadField(Places("E1", 2)));
        Assert.Empty((await api.Instances.ListTimetablesAsync(new() { Parent = Api.Science })).Timetables.Single().Rules);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 0)]
    public async Task An_edit_is_judged_by_them_unless_it_replaces_them(bool replaces, int broken)
    {
        var (api, solved) = await Solve();

        var edit = await api.Instances.CreateTimetableAsync(
            new()
            {
                Parent = Api.Science,
                Instance = solved.Instance,
                Placements = { Small.At(1, 2).ToMessages(Session) },
                BasedOn = solved.Name,
                ReplaceRules = replaces,
            }
        );

        var scored = await api.Instances.ScoreTimetableAsync(new() { Parent = Api.Science, Timetable = edit.Name });
        Assert.Equal((broken, broken), (edit.Solution.Score.Hard, scored.Solution.Score.Hard));
        var publishing = api.Instances.PublishTimetableAsync(new() { Name = edit.Name }).ResponseAsync;
        await (replaces ? publishing : (Task)Refused(StatusCode.FailedPrecondition, publishing));
    }

    [Fact]
    public async Task They_follow_their_times_into_another_revision_and_go_with_their_exams()
    {
        var (api, solved) = await Solve();
        var early = Session.Periods[0] with { Start = new TimeOnly(7, 0) };
        var putOff = Session.Periods[1] with { Start = new TimeOnly(12, 30) };
        var revised = Session with { Periods = Session.Periods.SetItem(1, putOff).Insert(0, early) };
        async Task<IList<V1.Rule>> CarriedTo(ExamProblem problem)
        {
            var source = new V1.ProblemSource { Instance = (await api.Import(problem)).Name };
            var request = new V1.ScoreTimetableRequest { Parent = Api.Science, Timetable = solved.Name, Source = source };
            return (await api.Instances.ScoreTimetableAsync(request)).CarriedRules;
        }

        var carried = await CarriedTo(revised);

        Assert.Equal([2], carried[0].UnavailablePeriods.Periods);
        Assert.Equal([3], carried[1].PinnedPeriod.Periods);
        Assert.Equal([Bar], await CarriedTo(Session with { Exams = Session.Exams[..1] }));
    }

    private async Task<(Api, V1.Timetable)> Solve()
    {
        var api = await Serve(Store.Sqlite);
        var run = await api.Start(await api.Import(Session), new() { Moves = 1000 }, own => own.Source.Rules.Add([Bar, Pin]));
        return (api, await api.Instances.GetTimetableAsync(new() { Name = (await api.Await(run)).Timetable }));
    }
}
