using Timetabling.Contracts.Mapping;
using Timetabling.Model.Rules;
using Timetabling.Tests.Services;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Portal;

public sealed class PinTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task A_runs_rules_outlast_moves_and_solving_again_while_pins_are_lifted_and_moved()
    {
        await using var server = await Served.Start(["Worker:Cores=1"]);
        var session = Small.Session("a");
        ProblemRule[] rules = [new UnavailablePeriods([0], [1]) { Source = "the dean" }, new PinnedPeriod(0, [0])];
        var run = await server.Api.Start(
            await server.Api.Import(session),
            new() { Moves = 1000 },
            own => own.Source.Rules.Add(rules.Select(rule => rule.ToMessage(session)))
        );
        var solved = (await server.Api.Await(run)).Timetable;
        var visit = await Visit.To(browser, $"{server.Ports.HttpUrl()}f{solved["faculties".Length..]}");

        await visit.Follow("E0");
        await visit.Sees("No other period is free");
        await visit.Press("Unpin");
        await visit.Sees("Unpinned E0");
        foreach (var period in (int[])[3, 4])
        {
            await visit.Follow("E0");
            await visit.Sees("It could go to 7 other periods");
            await visit.Sees("Its rules keep it out (the dean)");
            await visit.Press($"Move to {session.PeriodName(period)}");
            await visit.Sees("Moved E0");
        }

        await visit.Unfold("Solve again");
        await visit.Solve("Solve again", "10 seconds");
        await visit.StopAndOpen();

        var name = $"faculties{new Uri(visit.Page.Url).AbsolutePath["/f".Length..]}";
        var last = await server.Api.Instances.GetTimetableAsync(new() { Name = name });
        Assert.Equal(["the dean", "pinned in the portal"], last.Rules.Select(rule => rule.Source));
        Assert.Equal((4, 4), (last.Rules[1].PinnedPeriod.Periods.Single(), last.Solution.Placements[0].Period));
    }
}
