using Grpc.Core;
using Timetabling.Tests.Portal;
using Timetabling.Tests.Support;
using Timetabling.V1;
using static Timetabling.Tests.EndToEnd.Rig.Api;
using Export = Timetabling.V1.ExportTimetableRequest.Types;

namespace Timetabling.Tests.Services;

/// <summary>Seats, duties and lists, through the contract and the portal.</summary>
public sealed class OfficeTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task A_run_is_seated_and_staffed_and_a_late_entry_is_seated_alone_without_moving_anyone()
    {
        await using var server = await Served.Start();
        var api = server.Api;
        var stored = await Solve(server);
        static IEnumerable<string> Seats(Solution solution) =>
            from placement in solution.Placements
            from room in placement.Rooms
            from seat in room.Seats
            select $"{seat.Student} {placement.Event} {room.Room} {seat.Number}";

        var enrolments = System.IO.File.ReadAllText(Path.Combine(Given.Example("exams"), "enrolments.csv")) + "00001,HI101\n";
        var upload = Uploads.Example("exams").With("enrolments.csv", enrolments);
        await api.Instances.ImportInstanceAsync(new() { Parent = Science, InstanceId = "may", Upload = upload });
        var source = new ProblemSource { Instance = stored.Instance, MendTimetable = stored.Name };
        var seated = await api.Construction.SeatCandidatesAsync(new() { Parent = Science, Source = source });

        Assert.Contains(stored.Solution.Placements.SelectMany(at => at.Rooms), room => room.Arrangement == "alone");
        Assert.Equal(stored.Solution.Duties.Count, stored.Solution.Measures.Single(one => one.Key == "invigilator_duties").Value);
        Assert.Empty(stored.Solution.Shortages);
        Assert.True(seated.Solution.Score.Feasible);
        Assert.StartsWith("00001 HI101", Assert.Single(Seats(seated.Solution).Except(Seats(stored.Solution))));
        Assert.Empty(Seats(stored.Solution).Except(Seats(seated.Solution)));
        Assert.Empty(stored.Solution.Duties.Except(seated.Solution.Duties));

        // An edit that sends no seats or duties keeps them.
        var bare = stored.Solution.Clone().Placements;
        bare.SelectMany(at => at.Rooms).ToList().ForEach(room => room.Seats.Clear());
        var edit = new CreateTimetableRequest
        {
            Parent = Science,
            Instance = stored.Instance,
            BasedOn = stored.Name,
            Revision = 1,
            Placements = { bare },
        };
        var edited = await api.Instances.CreateTimetableAsync(edit);
        Assert.Equal(stored.Solution, edited.Solution);

        var swapped = edit.Clone();
        var room = stored.Solution.Placements.SelectMany(at => at.Rooms).First(room => room.Seats.Count > 1);
        (room.Seats[0].Number, room.Seats[1].Number) = (room.Seats[1].Number, room.Seats[0].Number);
        swapped.Placements.Clear();
        swapped.Placements.Add(stored.Solution.Placements);
        var diff = await api.Instances.DiffTimetablesAsync(
            new() { Name = (await api.Instances.CreateTimetableAsync(swapped)).Name, Earlier = stored.Name }
        );
        Assert.Equal(
            room.Seats.Take(2).Select(seat => seat.Student).Order(),
            diff.OfficeChanges.Seats.Select(change => change.After.Student).Order()
        );

        var twoLists = new ExportTimetableRequest
        {
            Name = stored.Name,
            Format = Export.Format.Csv,
            Lists = { Export.List.Doors, Export.List.Papers },
        };
        var refusal = await Served.Refused(StatusCode.InvalidArgument, api.Instances.ExportTimetableAsync(twoLists));
        Assert.Contains("a CSV file holds one list", refusal.Status.Detail);
    }

    [Fact]
    public async Task An_officer_sees_the_measures_looks_up_an_invigilator_and_prints_the_door_lists()
    {
        await using var server = await Served.Start();
        var stored = await Solve(server);
        var visit = await Visit.To(browser, $"{server.Ports.HttpUrl()}f{stored.Name["faculties".Length..]}");

        await visit.Sees("Students with two in a row");
        await visit.Press("INV-1");
        await visit.Sees("Invigilator INV-1");
        await visit.Unfold("Download");
        await visit.Check("office");
        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.Press("Pages to print"));
        await visit.Page.SetContentAsync(await System.IO.File.ReadAllTextAsync(await download.PathAsync(), Given.Cancellation));

        Assert.EndsWith("-doors.html", download.SuggestedFilename);
        Assert.Contains("Great Hall", string.Concat(await visit.Page.Locator("h2").AllInnerTextsAsync()));
        await Browser.AssertAccessible(visit.Page);
    }

    private static async Task<Timetable> Solve(Served server)
    {
        var api = server.Api;
        var instance = await api.Instances.ImportInstanceAsync(
            new() { Parent = Science, InstanceId = "may", Upload = Uploads.Example("exams") }
        );
        var run = await api.Start(instance, new() { Moves = 20_000 });
        return await api.Instances.GetTimetableAsync(new() { Name = (await api.Await(run)).Timetable });
    }
}
