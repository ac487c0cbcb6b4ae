using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Model;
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

    internal static async Task<V1.Timetable> Create(Api api, Timetable timetable, string basedOn = "") =>
        await api.Instances.CreateTimetableAsync(
            new()
            {
                Parent = Science,
                Instance = (await api.Import(Chemistry.Week)).Name,
                Placements = { timetable.ToMessages(Chemistry.Week) },
                Sectioning = { timetable.Sectioning.ToMessages(Chemistry.Week) },
                BasedOn = basedOn,
            }
        );
}
