/* SPDX-License-Identifier: GPL-2.0 */
/* A week of dates and weather in seven languages: seven days, seven skies, and then the month. */
#ifndef WEEKS_H
#define WEEKS_H

static const char *const weeks[][15] = {
	{ "Понедельник", "Вторник", "Среда", "Четверг", "Пятница", "Суббота", "Воскресенье",
	  "Дождь, облачно", "Ясно, жарко", "Гроза, шквал", "Снег, гололёд", "Туман, изморозь",
	  "Ещё мощный ливень", "Вьюга, эх, мороз", "февраля" },
	{ "Понеділок", "Вівторок", "Середа", "Четвер", "Пʼятниця", "Субота", "Неділя",
	  "Дощ, хмарно", "Сонячно, спека", "Ґрунт замерзає", "Сніг, ожеледиця", "Її злива, шквал",
	  "Хуртовина", "Мряка, вітер", "лютого" },
	{ "Δευτέρα", "Τρίτη", "Τετάρτη", "Πέμπτη", "Παρασκευή", "Σάββατο", "Κυριακή",
	  "Βροχή, συννεφιά", "Ηλιοφάνεια", "Καταιγίδες", "Χιόνι, ψύχος", "Ομίχλη, ξηρασία",
	  "Ζέστη, άνεμοι", "Θύελλα, Μαΐου", "Φεβρουαρίου" },
	{ "Poniedziałek", "Wtorek", "Środa", "Czwartek", "Piątek", "Sobota", "Niedziela",
	  "Śnieżyca, mróz", "Słońce, ciepło", "Mżawka, gołoledź", "Gęsta mgła, Łódź", "Zamieć śnieżna",
	  "Burzę widać", "Zażółć gęślą jaźń", "października" },
	{ "Pondělí", "Úterý", "Středa", "Čtvrtek", "Pátek", "Sobota", "Neděle",
	  "Déšť, přeháňky", "Slunečno, větrno", "Sněžení, náledí", "Bouřky, průtrž", "Zataženo, mlžný",
	  "Příliš žluťoučký", "Teď mírný vítr", "září" },
	{ "Pazartesi", "Salı", "Çarşamba", "Perşembe", "Cuma", "Cumartesi", "Pazar",
	  "Sağanak yağışlı", "Güneşli, açık", "Gök gürültülü", "İstanbul rüzgârlı", "Şiddetli fırtına",
	  "Öğleden sonra", "Çok soğuk, Üşür", "Ağustos" },
	{ "Thứ Hai", "Thứ Ba", "Thứ Tư", "Thứ Năm", "Thứ Sáu", "Thứ Bảy", "Chủ Nhật",
	  "Trời nhiều mây", "Mưa rào, dông", "Nắng đẹp, gió nhẹ", "Sương mù dày đặc", "Độ ẩm rất thấp",
	  "Bão ở Đà Nẵng", "Lạnh, tuyết rơi", "tháng Mười" },
};

#endif
