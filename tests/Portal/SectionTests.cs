using Timetabling.Contracts.Mapping;
using Timetabling.Tests.Services;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Portal;

public sealed class SectionTests(Browser browser) : IClassFixture<Browser>
{
    [Fact]
    public async Task An_officer_sees_who_has_no_section_moves_a_class_among_its_own_times_and_mends()
    {
        await using var server = await Served.Start(["Worker:Cores=1"]);
        var stored = await SectionedTimetableTests.Create(server.Api, Chemistry.Faulty);
        var visit = await Visit.To(browser, $"{server.Ports.HttpUrl()}f{stored.Name["faculties".Length..]}");

        await visit.Sees("2 without a section");
        await visit.Press("bob");
        await visit.Sees("No section");
        await visit.Check("sections");
        await visit.Unfold("Publish");
        await visit.Sees("Publish it with 2 enrolments without a section");

        await visit.Follow("CHEM-L");
        await visit.Sees("It could go to 1 other period");
        Assert.Equal(2, await visit.Page.Locator(".options tbody tr").CountAsync());
        await visit.Check("own-times");
        await visit.Press("Move to Mon/Wed/Fri 10:00");
        await visit.Sees("Moved CHEM-L");
        Assert.Equal(Chemistry.Faulty.Sectioning.AsEnumerable(), (await Shown()).Sectioning);

        await visit.Unfold("Solve again");
        await visit.Field("Keep").SelectOptionAsync("all");
        await visit.Solve("Solve again", "10 seconds");
        await visit.StopAndOpen();
        await visit.Sees("Complete:");
        var mended = await Shown();
        Assert.Equal((2, Chemistry.Faulty.Sectioning[0]), (mended[Chemistry.Lecture]!.Period, mended.Sectioning[0]));

        async Task<Timetabling.Model.Timetable> Shown()
        {
            var name = $"faculties{new Uri(visit.Page.Url).AbsolutePath["/f".Length..]}";
            return (await server.Api.Instances.GetTimetableAsync(new() { Name = name })).Solution.ToTimetable(Chemistry.Week);
        }
    }
}
