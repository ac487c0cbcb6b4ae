using System.Text;

namespace Timetabling.Formats.Tables.Values;

/// <summary>
/// Joins Latin letters to accents that macOS and some databases write apart from them. <see cref="string.Normalize()"/>
/// would need the ICU library, which the program runs without.
/// </summary>
internal static class Accents
{
    // For each combining accent, pairs of a plain letter and the letter with that accent.
    private static readonly Dictionary<char, string> Pairs = new()
    {
        ['\u0300'] = "AÀEÈIÌOÒUÙaàeèiìoòuù",
        ['\u0301'] = "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź",
        ['\u0302'] = "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ",
        ['\u0303'] = "AÃNÑOÕaãnñoõIĨiĩUŨuũ",
        ['\u0304'] = "AĀaāEĒeēIĪiīOŌoōUŪuū",
        ['\u0306'] = "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭ",
        ['\u0307'] = "CĊcċEĖeėGĠgġIİZŻzż",
        ['\u0308'] = "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸ",
        ['\u030A'] = "AÅaåUŮuů",
        ['\u030B'] = "OŐoőUŰuű",
        ['\u030C'] = "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        ['\u0326'] = "SȘsșTȚtț",
        ['\u0327'] = "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        ['\u0328'] = "AĄaąEĘeęIĮiįUŲuų",
    };

    public static string Join(string text)
    {
        var joined = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (
                joined is [.., var letter]
                && char.IsAsciiLetter(letter)
                && Pairs.TryGetValue(c, out var pairs)
                && pairs.IndexOf(letter) is >= 0 and var at
            )
            {
                joined[^1] = pairs[at + 1];
            }
            else
            {
                joined.Append(c);
            }
        }

        return joined.ToString();
    }
}
