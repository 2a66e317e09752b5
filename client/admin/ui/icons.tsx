// Tabler's icons (MIT). The build takes the ones that are named here from Iconify's set.
import type { ComponentProps, ReactNode } from 'react';
import adjustmentsHorizontal from '~icons/tabler/adjustments-horizontal';
import alertCircle from '~icons/tabler/alert-circle';
import alertTriangle from '~icons/tabler/alert-triangle';
import alignLeft from '~icons/tabler/align-left';
import arrowDown from '~icons/tabler/arrow-down';
import arrowUp from '~icons/tabler/arrow-up';
import at from '~icons/tabler/at';
import bell from '~icons/tabler/bell';
import buildingBank from '~icons/tabler/building-bank';
import bulb from '~icons/tabler/bulb';
import calendar from '~icons/tabler/calendar';
import calendarDollar from '~icons/tabler/calendar-dollar';
import calendarDue from '~icons/tabler/calendar-due';
import chartBar from '~icons/tabler/chart-bar';
import check from '~icons/tabler/check';
import checks from '~icons/tabler/checks';
import chevronDown from '~icons/tabler/chevron-down';
import chevronLeft from '~icons/tabler/chevron-left';
import chevronRight from '~icons/tabler/chevron-right';
import circleCheck from '~icons/tabler/circle-check';
import circleDot from '~icons/tabler/circle-dot';
import cloudOff from '~icons/tabler/cloud-off';
import coins from '~icons/tabler/coins';
import copy from '~icons/tabler/copy';
import creditCard from '~icons/tabler/credit-card';
import cursorText from '~icons/tabler/cursor-text';
import dots from '~icons/tabler/dots';
import download from '~icons/tabler/download';
import fileText from '~icons/tabler/file-text';
import forms from '~icons/tabler/forms';
import gripVertical from '~icons/tabler/grip-vertical';
import hash from '~icons/tabler/hash';
import heading from '~icons/tabler/heading';
import heart from '~icons/tabler/heart';
import history from '~icons/tabler/history';
import home from '~icons/tabler/home';
import inbox from '~icons/tabler/inbox';
import infoCircle from '~icons/tabler/info-circle';
import link from '~icons/tabler/link';
import lock from '~icons/tabler/lock';
import logout from '~icons/tabler/logout';
import mail from '~icons/tabler/mail';
import mapOff from '~icons/tabler/map-off';
import mapPin from '~icons/tabler/map-pin';
import pencil from '~icons/tabler/pencil';
import phone from '~icons/tabler/phone';
import plus from '~icons/tabler/plus';
import search from '~icons/tabler/search';
import searchOff from '~icons/tabler/search-off';
import selector from '~icons/tabler/selector';
import settings from '~icons/tabler/settings';
import signature from '~icons/tabler/signature';
import squareCheck from '~icons/tabler/square-check';
import template from '~icons/tabler/template';
import trash from '~icons/tabler/trash';
import upload from '~icons/tabler/upload';
import userCircle from '~icons/tabler/user-circle';
import users from '~icons/tabler/users';
import usersGroup from '~icons/tabler/users-group';
import x from '~icons/tabler/x';

export type Icon = (props: ComponentProps<'svg'> & { size?: number }) => ReactNode;

function iconOf(svg: string): Icon {
  // The shapes lose their own stroke width, so that the `strokeWidth` prop reaches them.
  const shapes = { __html: svg.replace(/<\/?svg[^>]*>| stroke-width="2"/g, '') };
  return ({ size = 24, ...props }) => (
    <svg
      viewBox="0 0 24 24"
      width={size}
      height={size}
      strokeWidth={2}
      {...props}
      dangerouslySetInnerHTML={shapes}
    />
  );
}

export const IconAdjustmentsHorizontal = iconOf(adjustmentsHorizontal);
export const IconAlertCircle = iconOf(alertCircle);
export const IconAlertTriangle = iconOf(alertTriangle);
export const IconAlignLeft = iconOf(alignLeft);
export const IconArrowDown = iconOf(arrowDown);
export const IconArrowUp = iconOf(arrowUp);
export const IconAt = iconOf(at);
export const IconBell = iconOf(bell);
export const IconBuildingBank = iconOf(buildingBank);
export const IconBulb = iconOf(bulb);
export const IconCalendar = iconOf(calendar);
export const IconCalendarDollar = iconOf(calendarDollar);
export const IconCalendarDue = iconOf(calendarDue);
export const IconChartBar = iconOf(chartBar);
export const IconCheck = iconOf(check);
export const IconChecks = iconOf(checks);
export const IconChevronDown = iconOf(chevronDown);
export const IconChevronLeft = iconOf(chevronLeft);
export const IconChevronRight = iconOf(chevronRight);
export const IconCircleCheck = iconOf(circleCheck);
export const IconCircleDot = iconOf(circleDot);
export const IconCloudOff = iconOf(cloudOff);
export const IconCoins = iconOf(coins);
export const IconCopy = iconOf(copy);
export const IconCreditCard = iconOf(creditCard);
export const IconCursorText = iconOf(cursorText);
export const IconDots = iconOf(dots);
export const IconDownload = iconOf(download);
export const IconFileText = iconOf(fileText);
export const IconForms = iconOf(forms);
export const IconGripVertical = iconOf(gripVertical);
export const IconHash = iconOf(hash);
export const IconHeading = iconOf(heading);
export const IconHeart = iconOf(heart);
export const IconHistory = iconOf(history);
export const IconHome = iconOf(home);
export const IconInbox = iconOf(inbox);
export const IconInfoCircle = iconOf(infoCircle);
export const IconLink = iconOf(link);
export const IconLock = iconOf(lock);
export const IconLogout = iconOf(logout);
export const IconMail = iconOf(mail);
export const IconMapOff = iconOf(mapOff);
export const IconMapPin = iconOf(mapPin);
export const IconPencil = iconOf(pencil);
export const IconPhone = iconOf(phone);
export const IconPlus = iconOf(plus);
export const IconSearch = iconOf(search);
export const IconSearchOff = iconOf(searchOff);
export const IconSelector = iconOf(selector);
export const IconSettings = iconOf(settings);
export const IconSignature = iconOf(signature);
export const IconSquareCheck = iconOf(squareCheck);
export const IconTemplate = iconOf(template);
export const IconTrash = iconOf(trash);
export const IconUpload = iconOf(upload);
export const IconUserCircle = iconOf(userCircle);
export const IconUsers = iconOf(users);
export const IconUsersGroup = iconOf(usersGroup);
export const IconX = iconOf(x);
