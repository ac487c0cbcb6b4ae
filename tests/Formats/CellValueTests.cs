using Timetabling.Formats.Tables.Values;

namespace Timetabling.Tests.Formats;

public class CellValueTests
{
    [Theory]
    [InlineData("09:00", "9:00", "09:00:00", "9.00", "9", "0900", "900", "9 am", "9h", "0.375", "0,375", "1899-12-30 09:00:00")]
    [InlineData("14:30", "2:30 PM", "2.30pm", "2:30:00 p.m.", "14h30", "1430", "14.3", "0.604166667")]
    [InlineData("12:00", "12 PM", "noon")]
    [InlineData("", "25:00", "9:75", "13 PM", "9.5", "soon", "-1")]
    public void Times(string expected, params string[] cells) =>
        Assert.All(cells, cell => Assert.Equal(expected, $"{Clock.Time(cell):HH:mm}"));

    [Theory]
    [InlineData("90", "90", "90.0", "1:30", "01:30:00", "90 min", "1h30", "1 h 30 min", "1.5 hours", "1,5h", "0.0625")]
    [InlineData("", "2", "1.5", "1.30", "0", "-90", "1441", "1:75", "long")]
    public void Lengths(string expected, params string[] cells) =>
        Assert.All(cells, cell => Assert.Equal(expected, $"{Clock.Minutes(cell)}"));

    [Theory]
    [InlineData("1200", "1200", "1,200", "1 200", "1200.00", "1.20E+03", "1200,0")]
    [InlineData("", "1.200", "1.000", "12.5", "-3", "many", "99999999999999999999")]
    public void Whole_numbers(string expected, params string[] cells) =>
        Assert.All(cells, cell => Assert.Equal(expected, $"{Numbers.Whole(cell)}"));

    [Theory]
    [InlineData(
        "2027-02-01 2027-02-01",
        "2027-02-01",
        "2027/2/1",
        "20270201",
        "1 Feb 2027",
        "01-Feb-27",
        "Monday, February 1st, 2027",
        "46419",
        "2027-02-01T00:00:00"
    )]
    [InlineData("2027-02-01 2027-01-02", "01/02/2027", "1.2.27", "1/2/2027 0:00")]
    [InlineData("2027-01-31 ", "31/01/2027")]
    [InlineData(" ", "2027-02-30", "1 Feb", "90", "")]
    public void Dates(string expected, params string[] cells) =>
        Assert.All(cells.Select(DateText.Parse), date =>
            Assert.Equal(expected, $"{date.DayFirst:yyyy-MM-dd} {date.MonthFirst:yyyy-MM-dd}")
        );

    [Theory]
    [InlineData("1-3; 5", "1-3;5", "1, 2, 3, 5", "weeks 1 to 3; 5", "W1\u20133 W5")]
    [InlineData("1; 3; 5", "1-6 odd")]
    [InlineData("1; 3; 6-8", "1-4 odd; 6-8", "6-8; weeks 1-3 odd;", "1-3 odd; 6-8 even; 7")]
    [InlineData(null, "1-13; odd", "1-5 odd, 8-12 even", "1-3; 4 odd", ";")]
    [InlineData(null, "7-1", "0", "1-99", "07-Jan", "2026-01-07", "2 odd")]
    public void Weeks(string? expected, params string[] cells) =>
        Assert.All(cells, cell => Assert.Equal(expected, WeekText.WeeksOfTerm(cell)?.ToString()));

    [Theory]
    [InlineData("2", "Wed", "wednesday", "WE", "Weds.", "3")]
    [InlineData("0 1 4", "Mon-Tue; Fri", "mon, tues, fri")]
    [InlineData("", "TT T-", "Someday", "8", "MUST", "MM")]
    public void Weekdays(string expected, params string[] cells) =>
        Assert.All(cells, cell => Assert.Equal(expected, string.Join(' ', WeekText.Days(cell) ?? [])));

    [Theory]
    [InlineData("00123", "00123")]
    [InlineData("11310.0", "11310")]
    [InlineData("=\"000123\"", "000123")]
    [InlineData("'007\u00A0", "007")]
    [InlineData("18.100", "18.100")]
    [InlineData("E\u0301tude", "\u00C9tude")]
    [InlineData("\uFF2D\uFF21\uFF11", "MA1")]
    [InlineData("1.23457E+11", null)]
    [InlineData("#N/A", null)]
    public void Ids(string cell, string? expected) => Assert.Equal(expected, CellText.Id(CellText.Clean(cell)));
}
