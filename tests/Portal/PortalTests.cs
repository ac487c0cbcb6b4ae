using ClosedXML.Excel;
using Microsoft.Playwright;
using Timetabling.Tests.Services;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Portal;

public sealed class PortalTests(Browser browser) : IClassFixture<Browser>, IAsyncLifetime
{
    private readonly Scratch scratch = new();
    private Served server = null!;

    public async ValueTask InitializeAsync() => server = await Served.Start(["Worker:Cores=1"]);

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("exams", "MA101")]
    [InlineData("courses", "CS101-2")]
    public async Task An_officer_goes_from_upload_to_download(string kind, string moved)
    {
        var visit = await Open();
        await visit.Check("empty");

        // Exams come as CSV files, and courses as the example's workbook.
        string[] files =
            kind == "exams"
                ? Directory.GetFiles(Given.Example(kind))
                : [await visit.Download(visit.Page.Locator("a[href*=courses-example]"), scratch)];
        await visit.Follow("Import files");
        await visit.Sees("Drop a workbook");
        await visit.Check("import");
        await visit.Choose(files);
        await visit.Sees("Ready to import");
        await visit.Field("Name").FillAsync($"Spring {kind}");
        await visit.Check($"{kind}-read");
        await visit.Press("Import");
        await visit.Sees("Make a timetable");

        await visit.Solve("Solve", "1 hour");
        await visit.Sees("Searching");
        await visit.Page.Locator("progress:not([value='0'])").WaitForAsync();
        await visit.Check($"{kind}-run");
        await visit.StopAndOpen();
        await visit.Check($"{kind}-timetable");

        var period = await MoveSomething(visit, moved, kind);
        await visit.Unfold("Solve again");
        await visit.Solve("Solve again", "10 seconds");
        await visit.StopAndOpen();
        var final = visit.Page.Url;
        await visit.Page.Locator(".tasks a.event").ClickAsync();
        await visit.Sees($"on {period}");
        await visit.Sees(", pinned.");

        await visit.Follow($"Spring {kind}");
        await visit.Sees("Latest runs");
        await visit.Check($"{kind}-instance");
        await visit.Field("Compare").SelectOptionAsync(new SelectOptionValue { Index = 2 });
        await visit.Press("Show the differences");
        await visit.Sees("changed, which affects");
        await visit.Check($"{kind}-compare");

        await visit.Page.GotoAsync(final);
        await visit.Unfold("Publish");
        await visit.Press("Publish this timetable");
        await visit.Sees("Withdraw");
        await visit.Unfold("Download");
        await visit.Check($"{kind}-download");
        await DownloadEverything(visit, kind);
        await visit.Follow("All data");
        await visit.Sees("Revision 1");
        await visit.Check("home");
    }

    [Fact]
    public async Task A_bad_file_shows_every_bad_row_and_a_column_can_be_mapped()
    {
        using var tables = new Tables().Days(3, 9).With("enrolments", "Who,Paper sat | ann,A | ann,B");
        tables.With("rooms", string.Join('\n', Enumerable.Range(0, 150).Select(room => $"R{room},many").Prepend("room,seats")));
        var visit = await Open("f/default/import");

        await visit.Choose(Directory.GetFiles(tables.Folder));
        await visit.Sees("152 things to put right");
        await visit.Sees("rooms.csv, row 151");
        await visit.Check("bad-rows");
        Assert.DoesNotContain("--map", await visit.Page.InnerTextAsync("main"));

        await visit.Choose(Directory.GetFiles(tables.With("rooms", "room,seats | Hall,9").Folder));
        await visit.Sees("2 things to put right");
        await visit.Page.SelectOptionAsync("[name='map:enrolments.student']", "Who");
        await visit.Sees("1 thing to put right");
        await visit.Page.SelectOptionAsync("[name='map:enrolments.exam']", "Paper sat");
        await visit.Sees("Ready to import");
        await visit.Field("Name").FillAsync("Mapped");
        await visit.Press("Import");
        await visit.Sees("Make a timetable");

        await visit.Follow("Import a new revision");
        await visit.Choose([scratch.Write("broken.xlsx", "not a workbook")]);
        await visit.Sees("broken.xlsx: this is not a workbook that can be read");
    }

    [Fact]
    public async Task An_officers_choices_are_kept_for_the_next_revision_and_warnings_reach_the_timetable()
    {
        using var tables = new Tables()
            .Days(2, 9)
            .With("north", "Who,Dept,Nr,Resit | u1,GEO,1,no")
            .With("south", "Who,Dept,Nr | u2,ART,1");
        var visit = await Open("f/default/import");
        await visit.Choose(Directory.GetFiles(tables.Folder));
        await visit.Page.SelectOptionAsync("[name='map:enrolments']", "north");
        await visit.Page.Locator("[name='map:enrolments']").Nth(1).SelectOptionAsync("south");
        await visit.Sees("south.csv, row 1: there is no student column");
        await visit.Page.SelectOptionAsync("[name='map:enrolments.student']", "Who");
        await visit.Page.Locator("[name='map:enrolments.student']").Nth(1).WaitForAsync();
        await visit.Field("Map lines").FillAsync("enrolments.exam=Dept+Nr");
        await visit.Field("Name").FillAsync("Mapped");
        await visit.Sees("Ready to import");
        await visit.Sees("not read: \"Resit\"");
        await visit.Check("map");
        await visit.Press("Import");

        File.Copy(await visit.Download(visit.Link("Download them as a map table"), scratch), tables["map.csv"]);
        await visit.Follow("Import a new revision");
        await visit.Choose(Directory.GetFiles(tables.With("south", "Who,Dept,Nr | u2,ART,1 | u3,LAW,1").Folder));
        await visit.Sees("Ready to import");
        await visit.Press("Import");
        await visit.Sees("Revision 2");
        await visit.Solve("Solve", "10 seconds");
        await visit.Follow("See the timetable");
        await visit.Sees("Complete: 3 exams");
        await visit.Sees("not read: \"Resit\"");
        await visit.Check("warned");

        File.Copy(tables["map.csv"], Path.Combine(tables.Folder, "map.csv"));
        Assert.Equal(3, tables.Read().Problem.Events.Length);
    }

    [Fact]
    public async Task Markup_in_a_title_an_id_or_a_file_name_stays_text_on_every_page()
    {
        const string Id = "<marquee>&x=/#?";
        using var tables = new Tables()
            .Days(3, 9)
            .Enrol($"<marquee>s {Id} B")
            .With("rooms", "room,seats,<marquee>h | <marquee>r,9,");
        tables.With("exams", $"exam,title | {Id},</title><marquee>t | B,").With("<marquee>f.csv", "a,b");
        var visit = await Open("f/default/import");

        await visit.Choose(Directory.GetFiles(tables.Folder));
        await visit.Sees("<marquee>f.csv was not read");
        await visit.Field("Name").FillAsync("<marquee>n");
        await visit.Check("markup-read");
        await visit.Press("Import");
        await visit.Sees("Make a timetable");
        await visit.Check("markup-instance");
        await visit.Solve("Solve", "10 seconds");
        await visit.StopAndOpen();
        await visit.Follow(Id);
        await visit.Sees($"{Id} </title><marquee>t");
        await visit.Check("markup-event");
        await visit.Press("Move to");
        await visit.Sees($"Moved {Id}");
        await visit.Check("markup-timetable");
        await visit.Page.GotoAsync($"{server.Ports.HttpUrl()}f/default/runs/<marquee>");
        await visit.Sees("is not of the form");
        await visit.Check("markup-error");
    }

    [Fact]
    public async Task A_clash_with_another_faculty_is_shown_and_can_be_solved_around()
    {
        var visit = await Open();
        foreach (var faculty in new[] { "science", "arts" })
        {
            var period = new Timetabling.Model.Period(new DateOnly(2027, 5, 10).DayNumber, new TimeOnly(9, 0), 60);
            var instance = await server.Api.Import(
                Small.Session("a") with
                {
                    Periods = [period, period with { Day = period.Day + 1, Penalty = 1 }],
                },
                parent: $"faculties/{faculty}"
            );
            var run = await server.Api.Await(await server.Api.Start(instance, new() { Moves = 1000 }));
            await visit.Page.GotoAsync($"{server.Ports.HttpUrl()}f{run.Timetable["faculties".Length..]}");
            await visit.Unfold("Publish");
            await visit.Press("Publish this timetable");
            await visit.Sees(faculty == "science" ? "Withdraw" : "is taken by faculty science");
        }

        await visit.Check("clash");
        await visit.Press("Go back");
        await visit.Unfold("Solve again");
        await visit.Field("Keep clear of").CheckAsync();
        await visit.Solve("Solve again", "10 seconds");
        await visit.Follow("See the timetable");
        await visit.Unfold("Publish");
        await visit.Press("Publish this timetable");
        await visit.Sees("Withdraw");
    }

    [Theory]
    [InlineData("exams", "enrolments:ann,A|periods:2027-05-10,09:00,120|rooms:Hall,10")]
    [InlineData("courses", "events:A|enrolments:ann,,A|periods:Mon,09:00,50|rooms:Hall,10")]
    public async Task A_template_needs_only_its_essential_sheets_filled_in_and_an_example_is_a_click_away(
        string kind,
        string rows
    )
    {
        var visit = await Open();
        var path = await visit.Download(visit.Link($"Empty {kind} template"), scratch);
        using (var workbook = new XLWorkbook(path))
        {
            foreach (var row in rows.Split('|').Select(own => own.Split(':', 2)))
            {
                workbook.Worksheet(row[0]).Cell(2, 1).InsertData(new[] { row[1].Split(',') });
            }

            workbook.Save();
        }

        await visit.Press($"Try the {kind} example");
        await visit.Follow("Import a new revision");
        await visit.Choose([path]);
        await visit.Press("Import");
        await visit.Sees("Revision 2");
        await visit.Unfold("Delete this data");
        await visit.Press("Delete for good");
        await visit.Sees("Nothing here yet");
    }

    [Fact]
    public async Task A_form_that_is_not_from_one_of_our_pages_does_nothing()
    {
        using var http = new HttpClient();

        var answer = await http.PostAsync($"{server.Ports.HttpUrl()}f/default/examples/exams", new FormUrlEncodedContent([]));

        Assert.Equal(System.Net.HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Empty((await server.Api.Instances.ListInstancesAsync(new() { Parent = "faculties/default" })).Instances);
    }

    /// <summary>
    /// Moves and pins an event, or the first after it in the grid that has anywhere to go. Gives its new period.
    /// </summary>
    private static async Task<string> MoveSomething(Visit visit, string first, string kind)
    {
        var events = visit.Page.Locator("#grid a.event");
        await events.Filter(new() { HasText = first }).First.ClickAsync();
        await visit.Sees("what is in the way");
        for (var next = 0; await visit.Button("Move to").CountAsync() == 0; next++)
        {
            await visit.Page.GoBackAsync();
            await events.Nth(next).ClickAsync();
            await visit.Sees("what is in the way");
        }

        await visit.Sees("It clashes with");
        await visit.Check($"{kind}-event");
        var period = (await visit.Button("Move to").GetAttributeAsync("aria-label"))!["Move to ".Length..];
        await visit.Press("Move to");
        await visit.Sees("Back to the timetable before");
        return period;
    }

    private async Task DownloadEverything(Visit visit, string kind)
    {
        var cost = await visit
            .Page.Locator("#summary .stats > div", new() { HasText = "Soft cost" })
            .Locator("dd")
            .InnerTextAsync();
        foreach (var format in new[] { "Excel workbook", "CSV" })
        {
            var check = Run.Timetable(
                "check",
                Given.Example(kind),
                await visit.Download(visit.Button(format), scratch),
                "--json"
            );
            Assert.Equal(0, check.ExitCode);
            Assert.StartsWith($"{(long)check.Json["soft"]!:N0}", cost);
        }

        if (kind == "courses")
        {
            await visit.Field("First day of term").FillAsync("2027-02-01");
            await visit.Field("Last day").FillAsync("2027-05-07");
        }

        await visit.Field("Whose").SelectOptionAsync("room");
        await visit.Field("Their id").FillAsync(kind == "exams" ? "Great Hall" : "Theatre");
        Assert.Contains("BEGIN:VEVENT", await File.ReadAllTextAsync(await visit.Download(visit.Button("Calendar"), scratch)));
        Assert.Contains("Cost by rule", await File.ReadAllTextAsync(await visit.Download(visit.Link("Whole report"), scratch)));
    }

    private Task<Visit> Open(string path = "") => Visit.To(browser, $"{server.Ports.HttpUrl()}{path}");
}
