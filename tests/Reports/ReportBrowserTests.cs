using System.Collections.Concurrent;
using Microsoft.Playwright;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Reports;
using Timetabling.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Timetabling.Tests.Reports;

public sealed class ReportBrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Markup = "<b>x</b></script></title>\"'&amp;<img src=x>";

    private readonly Tables tables = new();
    private readonly ConcurrentQueue<string> requests = [];
    private readonly ConcurrentQueue<string> errors = [];

    private string Report => tables["report.html"];

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("exams", "02601", 1280)]
    [InlineData("exams", "Great Hall", 380)]
    [InlineData("courses", "Year 1", 1280)]
    [InlineData("courses", "T01", 380)]
    [InlineData("toronto/college.stu", "1", 380, "--periods", "4")]
    public async Task A_report_is_accessible_fits_the_screen_and_asks_for_nothing(
        string example,
        string query,
        int width,
        params string[] options
    )
    {
        Run.Timetable(["construct", Given.Example(example), "-o", Report, .. options]);
        var page = await Open(width);

        await page.Locator(".rule summary").First.ClickAsync();
        await page.GetByLabel("Name or id").FillAsync(query);

        await Expect(page.Locator(".found li").First).ToBeVisibleAsync();
        await Browser.AssertAccessible(page);
        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, width);
        Assert.Equal([new Uri(Report).AbsoluteUri], requests);
        Assert.Empty(errors);
    }

    [Fact]
    public async Task A_student_of_a_split_exam_is_shown_the_room_that_the_tables_give_them()
    {
        tables
            .Enrol("eve A", "bob A", "dan A", "ann A", "cat A")
            .Days(1, 9)
            .With("exams", "exam,max_rooms | A,2")
            .With("rooms", "room,seats | North,3 | South,2")
            .Solve("-o", Report);
        Run.Timetable("export", tables.Folder, tables["result.csv"], "--by", "student", "-o", tables["students.csv"]);
        var rows = File.ReadAllLines(tables["students.csv"]).Skip(1).Select(line => line.Split(',')).ToList();
        var page = await Open();

        Assert.Equal(5, rows.Count);
        foreach (var row in rows)
        {
            await page.GetByLabel("Name or id").FillAsync(row[0]);
            Assert.StartsWith($"{row[4]} · ", await page.Locator(".found li small").InnerTextAsync());
        }
    }

    [Fact]
    public async Task The_keyboard_finds_departments_other_codes_and_titles()
    {
        tables
            .Enrol("ann A B", "bob C")
            .Days(2, 9)
            .With("exams", "exam,title,department,also_listed_as | A,Économie,Law,ZZ9 | B,,law, | C,,Lawn Care,")
            .Solve("-o", Report);
        var page = await Open();

        foreach (var (query, events) in new[] { ("LAW", "A B"), ("zz9", "A"), ("econ", "A"), ("la", "A B"), ("nobody", "") })
        {
            await page.GetByLabel("Name or id").FillAsync(query);
            await page.Keyboard.PressAsync("Enter");
            Assert.Equal(events, string.Join(' ', (await page.Locator(".found .event").AllInnerTextsAsync()).Order()));
        }

        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Nothing matches \"nobody\".");
    }

    [Fact]
    public async Task A_cost_leads_to_a_students_timetable_which_prints_alone()
    {
        var page = await Open(new TimetableView(new Survey(Small.Exams(3, "ab", "a", "b")), Small.At(0, 1, 2)), "Summer");

        await page.Locator(".rule summary").ClickAsync();
        await page.Locator(".rule button").First.ClickAsync();
        await page.EvaluateAsync("() => { window.print = () => {}; }");
        await page.GetByText("Print this timetable").ClickAsync();
        await page.EmulateMediaAsync(new() { Media = Media.Print });

        await Expect(page.Locator("h1:visible, h2:visible, h3:visible")).ToHaveTextAsync(["Summer", "Student a 2 exams"]);
        await Expect(page.Locator(".event:visible")).ToHaveTextAsync(["E0", "E1"]);
    }

    [Fact]
    public async Task A_found_event_is_a_link_where_the_page_gives_its_address()
    {
        var view = new TimetableView(new Survey(Small.Exams(3, "z")), Small.At(0));
        var page = await Open(view, "Summer");
        await page.Locator("timetable-finder")
            .EvaluateAsync(
                "(old, index) => { const linked = old.cloneNode(); linked.dataset.index = index; old.replaceWith(linked); }",
                view.Index.ToJson(e => $"events/{e}")
            );

        await page.GetByLabel("Name or id").FillAsync("z");

        await Expect(page.Locator(".found a")).ToHaveAttributeAsync("href", "events/0");
    }

    [Fact]
    public async Task Markup_stays_text_in_every_section()
    {
        var plain = Small.Courses("a", "a", "a", "a").TaughtBy(0, 0, 0, 0);
        var week = plain with
        {
            CourseEvents =
            [
                .. plain.CourseEvents.Select(e => e with { Id = Markup + e.Id, Title = Markup, Departments = [Markup] }),
            ],
            Students = [Markup],
            Teachers = [new Teacher(Markup)],
            Rooms = [new Room(Markup, 5)],
        };
        var whole = week.In((4, 0), (4, 0), (0, 0), (1, 0));
        var broken = new Timetable(whole.Placements.SetItem(3, null));
        var page = await Open(new TimetableView(new Survey(week), broken, [new(0, 4, 0), new(1, 1, 2)], whole), Markup);

        await page.Locator(".rule summary").First.ClickAsync();
        await page.Locator(".rule button").First.ClickAsync();

        Assert.Equal(Markup, await page.TitleAsync());
        foreach (var part in (string[])["h1", "#status", ".chips", ".found h3", "#grid", "#cost", "#load", "#changes"])
        {
            await Expect(page.Locator(part)).ToContainTextAsync(Markup);
        }

        await Expect(page.Locator("b, img")).ToHaveCountAsync(0);
        await Browser.AssertAccessible(page);
        Assert.Empty(errors);
    }

    [Fact]
    public async Task The_policy_stops_any_script_but_our_own()
    {
        Run.Timetable("construct", Given.Example("exams"), "-o", Report);
        File.AppendAllText(Report, "<script>document.title = 'ran'</script>");

        var page = await Open();

        Assert.Equal("exams", await page.TitleAsync());
    }

    private Task<IPage> Open(TimetableView view, string title)
    {
        using (var file = File.Create(Report))
        {
            HtmlReport.Write(file, view, title);
        }

        return Open();
    }

    private async Task<IPage> Open(int width = 1280)
    {
        var page = await browser.NewPage(width);
        page.Request += (_, request) => requests.Enqueue(request.Url);
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) => errors.Enqueue(message.Text);
        await page.GotoAsync(new Uri(Report).AbsoluteUri);
        return page;
    }
}
